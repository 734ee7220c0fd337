// The entry point of dist/evenkeel-demo.js.
import { define } from "../views/view.js";
import { EvenkeelDemo } from "./demo.js";

define("evenkeel-demo", EvenkeelDemo);
