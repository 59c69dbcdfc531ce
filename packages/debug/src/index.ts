// Development's error pages. Only development loads them, and apps cannot import this entry.
export { debugPage, failurePage, type Rows, sectionOf } from './debug-page.ts';
