import { unsafeCSS } from "lit";
import bench from "./bench.css";
import board from "./board.css";
import charts from "./charts.css";
import code from "./code.css";
import controls from "./controls.css";
import diagrams from "./diagrams.css";
import homework from "./homework.css";
import jobGrid from "./job-grid.css";
import layout from "./layout.css";
import lesson from "./lesson.css";
import narrow from "./narrow.css";
import plan from "./plan.css";
import present from "./present.css";
import studentPlay from "./student-play.css";
import theme from "./theme.css";

// Lit adopts these as constructed sheets, which a strict Content Security Policy allows.
export const themeSheet = unsafeCSS(theme);
export const demoSheet = [
  themeSheet,
  ...[
    layout,
    narrow,
    controls,
    charts,
    board,
    diagrams,
    lesson,
    studentPlay,
    bench,
    code,
    homework,
    plan,
    jobGrid,
    present,
  ].map(unsafeCSS),
];
