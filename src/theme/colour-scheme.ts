import { icon } from './dom'
import { element } from './element'

const KEY = 'corndog-theme'
const root = document.documentElement
const systemIsDark = matchMedia('(prefers-color-scheme: dark)')

/** Storage may be forbidden; the choice then lasts as long as the page. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage)
  } catch {}
}

export function restoreColourScheme(): void {
  withStorage((storage) => {
    const chosen = storage.getItem(KEY)
    if (chosen) root.dataset.theme = chosen
  })
}

/** A `<picture>` asks the system for its colour scheme. Gives the means to make each follow the page's instead. */
function pictureSwitch(): (isDark: boolean) => void {
  const sources = [...document.querySelectorAll<HTMLSourceElement>('picture > source[media*="prefers-color-scheme"]')]
  const isForDark = sources.map(({ media }) => media.includes('dark'))
  return (isDark) => {
    for (const [index, source] of sources.entries()) source.media = isForDark[index] === isDark ? 'all' : 'not all'
  }
}

/** Switches between light and dark. Choosing what the system has goes back to following the system. */
export function colourSchemeButton(): HTMLElement {
  const isDark = (): boolean => (root.dataset.theme ? root.dataset.theme === 'dark' : systemIsDark.matches)
  const moon = icon('M20 14.5A8 8 0 0 1 9.5 4a8 8 0 1 0 10.5 10.5z')
  const button = element(
    'button',
    { type: 'button', class: 'k-button', 'aria-label': 'Dark theme', title: 'Dark theme' },
    moon,
  )
  const showPictures = pictureSwitch()
  const show = (): void => {
    button.setAttribute('aria-pressed', String(isDark()))
    showPictures(isDark())
  }
  button.addEventListener('click', () => {
    const theme = isDark() ? 'light' : 'dark'
    const isSystems = (theme === 'dark') === systemIsDark.matches
    if (isSystems) delete root.dataset.theme
    else root.dataset.theme = theme
    withStorage((storage) => (isSystems ? storage.removeItem(KEY) : storage.setItem(KEY, theme)))
    show()
  })
  systemIsDark.addEventListener('change', show)
  show()
  return button
}
