import './exchange.css';

export { readCost, type CostCell } from '../sheets/cost-cell.js';
export { ExportButton, MatrixExportButton } from './export-buttons.js';
export { ImportButton, ImportPage } from './import-page.js';
