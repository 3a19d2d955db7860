import corndog from 'unplugin-corndog/rollup'

const root = import.meta.dirname

export default {
  input: `${root}/src/index.js`,
  output: [
    { file: `${root}/dist/retry.js`, format: 'es' },
    { file: `${root}/dist/retry.cjs`, format: 'cjs' },
  ],
  plugins: [corndog({ root, title: 'retry', description: 'Tries a task again, waiting longer each time.' })],
}
