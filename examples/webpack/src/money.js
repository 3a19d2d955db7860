//-== @method
export function formatPrice(cents) {
  //-== Writes a price for a receipt: /955 becomes /€9.55.

  return `€${(cents / 100).toFixed(2)}`
}
