type Unit = 'metres' | 'feet'

//-== Writes a height with one decimal and its unit, as in /- 2.4 m -/.
export function formatHeight(metres: number, unit: Unit = 'metres') {
  return unit === 'feet' ? `${(metres / 0.3048).toFixed(1)} ft` : `${metres.toFixed(1)} m`
}
