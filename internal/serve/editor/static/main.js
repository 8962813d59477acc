// Every page loads this. Each script finds for itself whether the page has anything for it to do.
import "./live.js";
import "./controls.js";
import "./status.js";
import "./suggest.js";
import "./grid.js";
import "./prose.js";
import "./preview.js";
import "./actions.js";
import "./drop.js";
import "./rack.js";
import "./start.js";
