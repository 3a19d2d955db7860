import { icon } from './dom'
import { element } from './element'

/** On a narrow screen the sidebar covers the page while it is open. */
export function menuButton(sidebar: HTMLElement): HTMLElement {
  const attributes = {
    type: 'button',
    class: 'k-button k-menu-button',
    'aria-label': 'Contents',
    'aria-controls': sidebar.id,
  }
  const button = element('button', attributes, icon('M4 6h16M4 12h16M4 18h16'))
  const show = (open: boolean): void =>
    button.setAttribute('aria-expanded', String(sidebar.classList.toggle('k-open', open)))
  button.addEventListener('click', () => show(!sidebar.classList.contains('k-open')))
  sidebar.addEventListener('click', ({ target }) => {
    if ((target as Element).closest('a')) show(false)
  })
  addEventListener('keydown', ({ key }) => {
    if (key === 'Escape') show(false)
  })
  show(false)
  return button
}

/** Scrolls a list, and not the page, until one of its links is in view. */
export function reveal(link: Element | null | undefined, list: Element | null | undefined): void {
  if (!link || !list) return
  const [inner, outer] = [link.getBoundingClientRect(), list.getBoundingClientRect()]
  if (inner.top < outer.top || inner.bottom > outer.bottom) list.scrollTop += inner.top - outer.top - outer.height / 2
}

/** Marks the sidebar's link to the section that is being read. */
export function markCurrentSection(sidebar: HTMLElement): void {
  // An inherited member is a row of the index, and marking each in turn would make the list jump.
  const sections = [...sidebar.querySelectorAll('.k-outline a:not(.k-nav-inherited)')].flatMap((link) => {
    const target = document.getElementById(link.getAttribute('href')?.slice(1) ?? '')
    return target ? [{ link, target }] : []
  })
  let marked: Element | undefined
  let isScheduled = false

  function mark(): void {
    isScheduled = false
    const tops = sections
      .map((section) => ({ ...section, top: section.target.getBoundingClientRect().top }))
      .sort((a, b) => a.top - b.top)
    // The last sections of a page never reach the top of the window.
    const isAtEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 2
    const chosen = tops.find(({ target, top }) => target.matches(':target') && top >= 0 && top < innerHeight)
    const passed = tops.findLast(({ top }) => top < (isAtEnd && scrollY > 0 ? innerHeight : 130))
    const link = ((isAtEnd && chosen) || passed || tops[0])?.link
    if (link === marked) return
    marked?.removeAttribute('aria-current')
    link?.setAttribute('aria-current', 'location')
    marked = link
    reveal(link, link?.closest('.k-outline'))
  }

  const schedule = (): void => {
    if (!isScheduled) requestAnimationFrame(mark)
    isScheduled = true
  }
  addEventListener('scroll', schedule, { passive: true })
  addEventListener('hashchange', schedule)
  schedule()
}
