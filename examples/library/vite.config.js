import corndog from 'unplugin-corndog/vite'

export default {
  build: { lib: { entry: { index: 'src/index.ts', format: 'src/format.ts' }, formats: ['es'] } },
  plugins: [corndog({ entries: true, sources: 'guides/*.md', minCoverage: 100 })],
}
