import { litresFromRain } from './units'

//-== @class
export class Tank {
  //-== Holds water, and never more than its capacity.
  // @attributes
  // capacity: the most that it holds, in litres
  // level: what it holds now

  level = 0

  constructor(readonly capacity: number) {}

  //-== @method
  fill(litres: number): number {
    //-== Adds water. What does not fit runs over.
    // @params
    // litres: the amount to add
    // @return the *overflow*, in litres

    const overflow = Math.max(0, this.level + litres - this.capacity)
    this.level += litres - overflow
    return overflow
  }

  //-== @method
  draw(litres: number): void {
    //-== Takes water out; the opposite of /fill().
    // @exceptions
    // RangeError: when /litres is more than the tank holds

    if (litres > this.level) throw new RangeError(`only ${this.level} litres left`)
    this.level -= litres
  }
}

//-== @class
export class RainBarrel extends Tank {
  //-== A /Tank under a downpipe.
  // @codeblock
  // const barrel = new RainBarrel(220, 18)
  // barrel.collect(9) // 162 litres
  // @endcodeblock

  constructor(
    capacity: number,
    readonly roofArea: number,
  ) {
    super(capacity)
  }

  //-== @method
  collect(millimetres: number): number {
    //-== Fills the barrel from the roof, by way of /litresFromRain().
    // @note A dry roof soaks up the first millimetre, which is _not_ counted here.

    return this.fill(litresFromRain(millimetres, this.roofArea))
  }
}
