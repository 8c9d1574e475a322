export { enableSharing } from "../common/browser/share.js";
