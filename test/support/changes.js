import { readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSite } from '../../dist/api.js'
import { PIXEL, textOf, writeFiles } from './folders.js'

export const OPTIONS = { sources: 'guides/**/*.kp', css: 'look.css' }

const moduleText = (name, n) =>
  `//-== @class\nexport class ${name} {\n  //-== Number ${n}, beside /A and /B.\n}\nconsole.log(${name})\n`

/** A small app whose imports are known, so that a clean build can be made without a bundler. */
export function createApp(root) {
  const imports = new Set(['a.js', 'b.js'])
  let count = 10
  const write = (path, content) => writeFiles(root, { [path]: content })
  const writeMain = () =>
    write('src/main.js', `${[...imports].map((name) => `import './${name}'\n`).join('')}//-== Main.\n`)
  const pick = (names, n) => [...names][n % names.size]
  const edit = (n, change) => {
    const path = `src/${pick(imports, n) ?? 'main.js'}`
    write(path, change(readFileSync(join(root, path), 'utf8')))
  }
  const guides = new Set(['guides/first.kp'])
  writeMain()
  writeFiles(root, {
    'package.json': '{ "name": "changing" }',
    'src/a.js': moduleText('A', count),
    'src/b.js': moduleText('B', count),
    'guides/first.kp': 'See /A.\n@image /guides/dot.png\n',
    'guides/dot.png': PIXEL,
    'look.css': 'body { margin: 0 }',
  })

  const changes = {
    'edit a comment': (n) => edit(n, (text) => `${text}\n//-== Edit ${++count}.\n`),
    'edit with the same size and time'() {
      const file = join(root, 'src/main.js')
      const { mtimeMs } = statSync(file)
      writeFileSync(file, readFileSync(file, 'utf8').replace(/Ma\w\w\./, `Ma${(++count % 90) + 10}.`))
      utimesSync(file, Date.now() / 1000 + 5, mtimeMs / 1000)
    },
    'remove the last marker': (n) => edit(n, (text) => text.replaceAll('-==', '')),
    'add an import'() {
      const name = `m${++count}.js`
      write(
        `src/${name}`,
        moduleText(count % 2 ? 'A' : `M${count} extends Object`, count).replace(/log\(.*\)/, 'log(1)'),
      )
      imports.add(name)
      writeMain()
    },
    'remove an import'(n) {
      imports.delete(pick(imports, n))
      writeMain()
    },
    'rename a file'(n) {
      const [from, to] = [pick(imports, n), `r${++count}.js`]
      if (!from) return
      renameSync(join(root, 'src', from), join(root, 'src', to))
      imports.delete(from)
      imports.add(to)
      writeMain()
    },
    'change @file': (n) =>
      edit(n, (text) => `${text.replace(/\n\/\/-== @file .*\n/, '')}\n//-== @file named${++count}\n`),
    'create a source in a new folder'() {
      const path = `guides/f${++count}/deep/guide.kp`
      write(path, `Guide ${count} on /B.\n`)
      guides.add(path)
    },
    'delete a source'(n) {
      const path = pick(guides, n + 1)
      if (!path || path.endsWith('first.kp')) return
      rmSync(join(root, path, '../..'), { recursive: true })
      guides.delete(path)
    },
    'edit the stylesheet': () => write('look.css', `body { margin: ${++count}px }`),
    'edit an image': () => write('guides/dot.png', Buffer.concat([PIXEL, Buffer.from(String(++count))])),
  }

  return {
    changes,
    /** What a clean build of the app gives now. */
    async clean() {
      const modules = ['main.js', ...imports].map((name) => `src/${name}`)
      const { files } = await buildSite({
        ...OPTIONS,
        root,
        sources: [OPTIONS.sources, ...modules],
        outDir: 'unused',
        write: false,
      })
      return textOf(files)
    },
  }
}
