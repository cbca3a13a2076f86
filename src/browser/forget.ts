// After signing out, this browser keeps no copy of anyone's text.

import { forgetAll } from "./editor/copies.ts";

forgetAll();
sessionStorage.clear();
