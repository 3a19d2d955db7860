import { Station } from './station'

/** One of the waves that add up to a tide. */
export interface Constituent {
  /** Half the distance from crest to trough, in metres. */
  amplitude: number
  /** The hours from one crest to the next. */
  period: number
}

/** What a {@link Harbour} is made from. */
export interface HarbourOptions {
  /** What the charts call it. */
  name: string
  /** The height around which the sea moves, in metres. */
  meanLevel: number
  /** The waves that make its tide. */
  constituents: Constituent[]
}

const HOUR = 3_600_000

/** A station whose tide can be predicted. */
export class Harbour extends Station {
  constructor(private readonly options: HarbourOptions) {
    super(options.name)
  }

  /**
   * Predicts the height of the sea.
   *
   * @param moment - The time to predict for.
   * @returns The height in metres.
   */
  heightAt(moment: Date) {
    const { meanLevel, constituents } = this.options
    const hours = moment.getTime() / HOUR
    return constituents.reduce(
      (sum, one) => sum + one.amplitude * Math.cos((2 * Math.PI * hours) / one.period),
      meanLevel,
    )
  }
}

/** A harbour that only feels the moon's main wave. */
export const openSea = new Harbour({
  name: 'Open sea',
  meanLevel: 0,
  constituents: [{ amplitude: 0.3, period: 12.42 }],
})
