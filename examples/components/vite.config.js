import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import corndog from 'unplugin-corndog/vite'

export default {
  plugins: [
    vue(),
    svelte({ configFile: false }),
    corndog({ entries: true, sources: 'guides/*.md', live: { setup: 'src/theme.css' } }),
  ],
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    rollupOptions: { external: [/^react/, /^svelte/, 'vue'] },
  },
}
