//-== @class
export class Basket {
  //-== What a customer is about to buy. Prices are whole cents, so sums are exact.

  #lines = new Map()

  //-== @method
  add(name, cents, count = 1) {
    //-== Puts a product in, or raises its count.
    // @params
    // name: the product
    // cents: the price of one
    // count: how many

    this.#lines.set(name, { cents, count: count + (this.#lines.get(name)?.count ?? 0) })
  }

  //-== @method
  total() {
    //-== @return the sum in cents, ready for /formatPrice()

    return [...this.#lines.values()].reduce((sum, line) => sum + line.cents * line.count, 0)
  }
}
