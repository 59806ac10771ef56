import { pageUrl } from '../../../admin/screens/index.js';

/** Stands for the fighter types that belong to no house. No key can be this. */
export const NO_HOUSE = '~';

export const matrixUrl = (house: string | null) => pageUrl('price-matrix', house ?? NO_HOUSE);

export const listMatrixUrl = (list: string) => pageUrl('price-matrix', 'lists', list);
