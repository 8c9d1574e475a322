import type { Prose } from "./prose-en.js";

// Translated by a language model.
export const proseEs: Prose = {
  nav: {
    index: "Tasas",
    compare: "Comparar",
    benchmarks: "Índices",
    data: "Datos",
    method: "Método",
    status: "Estado",
    skip: "Saltar al contenido",
    sections: "Secciones",
    languages: "Idioma",
  },
  footer: {
    caveat:
      "Estas cotizaciones proceden de precios anunciados, no de operaciones. No son una oferta ni asesoramiento financiero.",
    method: "Cómo se calculan",
    publisher: (name) => `Publicado por ${name}.`,
    licence: "Licencia de los datos:",
    terms: "Las condiciones de las fuentes siguen vigentes.",
    code: "Código fuente",
  },
  noScript: "Los gráficos interactivos necesitan JavaScript. Las cifras y las descargas de este sitio, no.",
  empty: {
    title: "Aún no hay cotizaciones",
    text: "Todavía no se ha recogido nada. Aparecerán aquí tras la primera lectura.",
  },
  notFound: {
    title: "Esta página no existe",
    lead: "Puede que la dirección esté mal escrita. Todas las monedas están en Tasas, arriba.",
  },
  overview: {
    title: "Cuánto cuesta de verdad un dólar",
    lead: "Tipos de cambio paralelos de todo el mundo, cada media hora, según los precios a los que la gente ofrece comprar y vender USDT, un dólar digital.",
    search: "Busca un país o una moneda",
    example: "Bolivia, peso, NGN…",
    updated: "Observado el",
    map: "Brecha con el tipo oficial",
    mapNote: "Cuánto más cuesta un dólar en el mercado paralelo. Elige un país para abrir su página.",
    noPremium: "Brecha no disponible",
    uncovered: "Sin cobertura",
    moves: "Los mayores movimientos del día",
    movesNote: "Variación del precio del dólar en 24 horas. Una subida indica una moneda local más débil.",
    tableNote:
      "Moneda local por dólar, para 500 USD o el monto cotizado más cercano. La brecha y la variación abarcan todos los montos.",
  },
  country: {
    description: (name, code, ask, bid, time) =>
      `${name}: pagas ${ask} ${code} por un dólar y recibes ${bid} en el mercado paralelo, a ${time}.`,
    glance: (venue) => `Medio en 7 días (${venue})`,
    between: (low, high) => `Mín. ${low} · máx. ${high}`,
    flags: "Qué significan los avisos",
    files: "Llévate los datos",
    filesNote: "Estas direcciones no cambian y siguen cada actualización.",
    allData: "Versiones para citar y diccionario de datos",
    members: (names) => `Esta moneda se usa en: ${names}.`,
  },
  compare: {
    title: "Comparar países",
    lead: "Varios mercados paralelos, uno junto a otro, día a día.",
    note: "Cada línea es el tipo diario de todos los montos, en la plataforma indicada junto al país. Los días son UTC.",
  },
  benchmarks: {
    title: "Índices al contado",
    lead: "Precios de referencia a partir de los libros de órdenes y las operaciones de las bolsas de criptomonedas. Dan al USDT su valor en dólares y, a algunas monedas, una segunda cotización.",
    peg: "La paridad: el USDT en dólares",
    pegNote: "Lo que vale un USDT en las bolsas al contado, en los últimos 7 días (UTC).",
    pairNote: (base, quote) => `Un ${base} en ${quote}, en los últimos 7 días (UTC).`,
    indicesNote:
      "El BRTI es un precio de los libros de órdenes combinados; el QRTR, un promedio de operaciones en el que las antiguas pierden peso. Ambos siguen a Adachi y Tani (2018) en las bolsas indicadas. Este BRTI no es el índice con licencia.",
    fixings: "Fijaciones diarias",
    fixingsNote: "QCRR: la mediana del QRTR en torno a las 16:00 UTC, o a las 16:00 de Tokio para BTC/JPY.",
    date: "Día",
    graph: "Tipos implícitos en las bolsas",
    graphNote: "VWAP-24H: cada activo por dólar, por el camino más corto entre mercados al contado.",
    asset: "Moneda y camino",
    gap: "Desvío del P2P",
    none: "Todavía no se ha recogido nada para esto.",
  },
  status: {
    title: "Estado",
    lead: "Qué se recogió y qué no. Una franja dura media hora; la que falta nunca se rellena.",
    newest: "Última franja:",
    coverage: "Cobertura por franja y fuente",
    coverageNote:
      "Los últimos 7 días como máximo, en UTC, con el número de franjas en cada estado. Los tipos oficiales no se consultan en todas.",
    states: {
      whole: "Completa",
      partial: "Parcial",
      failed: "Fallida",
      void: "Leída, pero vacía",
      missed: "Sin consultar",
    },
    noLog: "Este archivo no tiene registro de lecturas.",
    silent: "Sin anuncios desde hace más de un día",
    noSilent: "Ninguna moneda.",
    lastSeen: "Última vez",
    failures: "Últimos fallos",
    noFailures: "No consta ningún fallo en estos días.",
    source: "Fuente",
    cause: "Causa",
  },
  data: {
    title: "Datos",
    lead: "Todas las cifras de este sitio se descargan gratis, sin clave ni cuenta.",
    downloads: "Descargas actuales",
    downloadsNote: "Estos archivos cambian con cada actualización. La página de cada moneda enlaza a su historial.",
    file: "Archivo",
    size: "Tamaño",
    versions: "Versiones",
    versionsNote:
      "Una versión contiene todo el historial hasta una fecha y nunca cambia. Una corrección se publica como nueva revisión.",
    noVersions: "Aún no se ha publicado ninguna versión.",
    release: "Página de la versión",
    citeNote: "Cita una versión siempre que puedas, para que quien te lea encuentre las mismas cifras.",
    snippets: "Cárgalos en tus herramientas",
    api: "La API",
    apiNote:
      "Archivos estáticos en direcciones estables. Cambia el código de moneda por cualquier otro. Las tablas incluyen todas las plataformas, con el tramo en dólares predeterminado.",
    endpoints: {
      latest: "La última cotización de cada moneda, con ambos tramos en dólares y su plataforma principal",
      latestCsv: "Las últimas cotizaciones en una tabla",
      currencies: "Las monedas y sus páginas",
      datapackage: "Columnas, tipos y unidades, como Data Package",
      one: "Las últimas cotizaciones de una moneda",
      recent: "Sus cotizaciones de cada media hora de los últimos 7 días",
      daily: "Sus tipos diarios, desde el inicio",
      month: "Un mes de sus cotizaciones de cada media hora, en Arrow; se conservan hasta 12 meses",
      chart: "Una imagen de su última semana, para insertar",
      feed: "Un canal Atom con su tipo diario y sus grandes movimientos",
    },
    codebook: "Diccionario de datos",
    codebookNote:
      "Las horas son UTC. Los diferenciales y las brechas son fracciones. Un valor ausente es una celda vacía. Las descripciones están en inglés, como en los archivos.",
    column: "Columna",
    meaning: "Significado",
  },
  method: {
    title: "Cómo se calculan las cotizaciones",
    lead: "Donde es difícil comprar dólares al tipo oficial, la gente compra USDT, un token que sigue al dólar. Su precio local revela cuánto cuesta de verdad un dólar.",
    quotes: {
      title: "De los anuncios a un precio",
      text: [
        "Cada media hora leemos los anuncios públicos de las plataformas entre particulares (P2P), donde la gente ofrece comprar y vender USDT por moneda local. Lo hacemos para varios montos, por defecto nueve, de 10 a 20.000 dólares.",
        "Para cada monto y lado tomamos los 8 mejores anuncios que lo aceptan, sin los patrocinados, y usamos la mediana de sus precios. Un anuncio absurdo entre ellos apenas la mueve. Si hay menos, usamos los que haya. Si no hay ninguno, el precio falta: nunca se arrastra el anterior.",
        "«Pagas» es el precio de comprar un dólar (ask). «Recibes» es lo que obtienes al venderlo (bid). El precio medio queda a mitad de camino, y el diferencial es la distancia entre ambos en proporción al medio. Cada plataforma conserva su propia serie.",
      ],
    },
    example: {
      title: "Un ejemplo paso a paso",
      text: ["Estos precios son inventados, en la moneda de prueba XTS, con un tipo oficial de 8."],
    },
    legs: {
      title: "Por qué difieren los dos tramos en dólares",
      text: [
        "Un anuncio da el precio del USDT, así que un segundo paso, el tramo en dólares, convierte el USDT en dólares. El predeterminado, al contado, usa el precio medio de operar ese monto en las bolsas, por lo general muy cercano a 1. Si no hay precio al contado, un USDT cuenta como un dólar, y la página lo indica.",
        "El tramo P2P usa en cambio los anuncios en dólares de la propia plataforma. Mezclan medios de pago de costo y riesgo muy distintos, y sus compradores suelen ofrecer varios puntos porcentuales más de lo que piden sus vendedores. Eso puede volver negativo un diferencial pequeño. Se publican ambas series.",
      ],
    },
    premium: {
      title: "La brecha, la variación y el tipo diario",
      text: [
        "La brecha es cuánto supera el precio medio al último tipo oficial, que debe tener 7 días como máximo y no llevar fecha futura. Los precios destacados son para 500 dólares, o el monto más cercano con ambos lados. La brecha y la variación destacadas, el mapa y las clasificaciones usan el medio de referencia: la mediana de los precios medios de todos los montos.",
        "El tipo diario es la mediana de los precios medios a una hora o menos de las 16:00 UTC. Si no hay ninguno, la ventana se duplica hasta que lo haya, con un máximo de 8 horas. En un gráfico diario, la banda es el diferencial medio del día en torno a ese tipo.",
      ],
    },
    limits: {
      title: "Límites",
      text: [
        "Son precios anunciados, no operaciones. Un anunciante puede rechazar una operación o poner condiciones.",
        "Los anuncios mezclan medios de pago: transferencias, billeteras móviles y efectivo tienen precios distintos.",
        "El precio de un dólar digital no es el de un billete en la calle.",
        "Algunos países tienen varios tipos oficiales. La página indica la fuente del que se usa.",
        "La recogida puede fallar y las plataformas retiran monedas. Un hueco sigue siendo un hueco.",
      ],
    },
    flags: { title: "Avisos", text: ["Un aviso describe una cotización. Nunca la altera ni la quita de los datos."] },
    benchmarks: {
      title: "Los índices al contado",
      text: [
        "El BRTI combina los libros de órdenes de las bolsas y promedia su precio medio en profundidad, con más peso en los mejores precios.",
        "El QRTR promedia las operaciones por tamaño, y el peso de cada una se reduce a la mitad en unos 3,5 segundos.",
        "El QCRR es una fijación diaria: la mediana de una serie de precios en una ventana breve en torno a una hora dada.",
        "El VWAP-24H pondera los mercados por su volumen del día y sigue el camino más corto del dólar a cada moneda.",
      ],
    },
    credited: [
      "Los tipos paralelos.",
      "El QRTR, el QCRR y esta forma del BRTI.",
      "El grafo de tipos de cambio.",
      "Antecedentes.",
    ],
    credits: {
      title: "Créditos",
      text: [
        "Este proyecto es independiente de todos ellos. Se aparta de la nota de Dovi en cuatro puntos: los importes locales salen de los precios del USDT, para no depender del tramo en dólares; un mismo importe sirve para ambos lados; se descartan los anuncios patrocinados; y, sin cotización reciente, una lectura sin filtro fija los importes.",
        "Los textos en español y francés los tradujo un modelo de lenguaje. Los contornos del mapa son de Natural Earth.",
      ],
    },
  },
};
