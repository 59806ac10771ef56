import './exchange.css';

export { readCost, type CostCell } from '../sheets/cost-cell.js';
export { ExportButton, MatrixExportButton, RosterExportButton } from './export-buttons.js';
export { ImportButton, ImportPage } from './import-page.js';
