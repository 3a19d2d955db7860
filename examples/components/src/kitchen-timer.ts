/**
 * A timer that gains a minute with each click.
 *
 * @attr {number} minutes - The time that is set.
 * @fires wind - Sent when a minute is added.
 * @csspart dial - The button that shows the time.
 * @example
 * ```html live
 * <kitchen-timer minutes="7"></kitchen-timer>
 * ```
 */
export class KitchenTimer extends HTMLElement {
  static observedAttributes = ['minutes']

  #dial = document.createElement('button')

  constructor() {
    super()
    this.#dial.part.add('dial')
    this.#dial.addEventListener('click', () => {
      this.setAttribute('minutes', String(Number(this.getAttribute('minutes')) + 1))
      this.dispatchEvent(new Event('wind'))
    })
    this.attachShadow({ mode: 'open' }).append(this.#dial)
  }

  attributeChangedCallback(): void {
    this.#dial.textContent = `${this.getAttribute('minutes') ?? 0}:00`
  }
}

customElements.define('kitchen-timer', KitchenTimer)
