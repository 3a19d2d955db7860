/** The amount of an ingredient for another number of people, to the nearest gram. */
export function scale(grams: number, from: number, to: number): number {
  return Math.round((grams * to) / from)
}
