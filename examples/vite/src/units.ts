//-== Conversions between the units that gardeners use.

//-== @method
export function litresFromRain(millimetres: number, squareMetres: number): number {
  //-== One millimetre of rain on one square metre is one litre.
  // @params
  // millimetres: the rainfall
  // squareMetres: the area that it fell on
  // @return the volume in litres

  return millimetres * squareMetres
}

//-== @method
export function toGallons(litres: number): number {
  //-== Converts to US gallons, for labels only. Every /Tank counts in litres.

  return litres / 3.785
}
