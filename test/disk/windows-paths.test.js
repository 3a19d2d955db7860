// Windows paths are told by their form, so these run on every system. `npm run test:windows` tries real builds.
import { expect, test } from 'vitest'
import { isInside } from '../../src/disk/locations'
import { fromWindowsPattern } from '../../src/disk/patterns'
import { createLocator } from '../../src/inputs/selection/module-ids'

const locate = createLocator('c:\\Users\\Ann (home)\\app', (path) => path.endsWith('.js'))

test.each([
  ['C:\\app', 'c:/APP/a.js', true],
  ['C:\\app', 'C:\\apple\\a.js', false],
  ['C:\\app', 'D:\\app\\a.js', false],
  ['C:\\app', '\\\\server\\share\\a.js', false],
  ['\\\\server\\share\\app', '\\\\server\\other\\app\\a.js', false],
  ['\\\\server\\share\\app', '\\\\server\\share\\app\\a.js', true],
])('whether %s holds %s', (folder, file, expected) => {
  expect(isInside(folder, file)).toBe(expected)
})

test.each([
  ['src\\internal', 'src/internal'],
  ['!.\\src\\**\\*.{js,ts}', '!./src/**/*.{js,ts}'],
  ['app\\(shop)\\[id]', 'app/(shop)/[id]'],
  ['src\\app/\\[id\\]/*.js', 'src/app/\\[id\\]/*.js'],
])('the pattern %s is %s', (pattern, expected) => {
  expect(fromWindowsPattern(pattern)).toBe(expected)
})

test("Vite's id for a file gives the path that the system gives", () => {
  expect(locate('C:/Users/Ann (home)/app/src/a.js?x').file).toBe('c:\\Users\\Ann (home)\\app\\src\\a.js')
})

test.each([
  ['\0made:C:/Users/Ann (home)/app/src/a.js?x', '\0made:/app/src/a.js?x'],
  ['made:c:\\Users\\Ann (home)\\app\\src\\a.js?x', 'made:/app/src/a.js?x'],
  ['/@icons/home.js', '/@icons/home.js'],
])('the virtual id %j has the page that it has on Linux', (id, onLinux) => {
  expect(locate(id).path).toBe(createLocator('/app', (path) => path.endsWith('.js'))(onLinux).path)
})
