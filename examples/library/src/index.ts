/**
 * Harbours and their tides.
 *
 * @packageDocumentation
 */
export { type Constituent, Harbour, type HarbourOptions, openSea } from './harbour'
export { Station } from './station'
