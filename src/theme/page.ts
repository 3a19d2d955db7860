// Every page can be read without this script. It runs in the head, so that the first paint has the reader's colours.
import { colourSchemeButton, restoreColourScheme } from './colour-scheme'
import { addCopyButtons } from './copy'
import { showExamples } from './examples'
import { searchButton } from './search-dialog'
import { markCurrentSection, menuButton } from './sidebar'
import { showTree } from './tree'
import { showVersions } from './versions'

restoreColourScheme()
document.documentElement.classList.add('k-scripted')

addEventListener('DOMContentLoaded', () => {
  const bar = document.querySelector('.k-page-title')
  const sidebar = document.getElementById('k-navbar')
  const siteLinks = sidebar?.querySelector('.k-site-nav')
  if (!bar || !sidebar || !siteLinks) return
  bar.prepend(menuButton(sidebar))
  const search = searchButton()
  bar.append(search, colourSchemeButton())
  markCurrentSection(sidebar)
  addCopyButtons()
  showExamples()
  void showTree(siteLinks)
  void showVersions(bar, search)
})
