/** A place at which the sea is measured. */
export class Station {
  /** @param name - What the charts call it. */
  constructor(readonly name: string) {}

  /** Gives the station's name as a part of a URL. */
  slug() {
    return this.name.toLowerCase().replaceAll(' ', '-')
  }
}
