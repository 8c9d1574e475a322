/** The path at which Framework builds countries/[slug].md, once for all countries. */
export const COUNTRY_PAGE = "countries/_";

/** The folder of Framework's root from which the browser's modules are served. */
export const MODULES = "modules";
