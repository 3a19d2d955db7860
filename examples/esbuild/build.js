import { build } from 'esbuild'
import corndog from 'unplugin-corndog/esbuild'

await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ['src/main.ts'],
  outfile: 'dist/main.js',
  bundle: true,
  plugins: [corndog({ title: 'Kitchen timer', description: 'Adds up the steps of a recipe.' })],
})
