export { ChangePrices } from './bulk/change-prices.js';
export { CloneEquipment, CopyFighterType } from './bulk/copies.js';
export { SavedExpression, TypedExpression } from './expression-trial.js';
export { HealthPage, HealthPanel } from './health.js';
export { HousePrices, PriceMatrix } from './matrix/pages.js';
export { PriceChecker } from './price-checker.js';
export { EditableDetails } from './record/editable-details.js';
export { EquipmentParts, FighterTypeParts, HouseParts } from './record/parts.js';
export { SearchBox } from './search-box.js';
