import { Basket } from './basket.js'
import { formatPrice } from './money.js'

const basket = new Basket()
basket.add('Rye bread', 340, 2)
basket.add('Butter', 275)
console.log(`To pay: ${formatPrice(basket.total())}`)
