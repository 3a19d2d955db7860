import { sveltekit } from '@sveltejs/kit/vite'
import corndog from 'unplugin-corndog/vite'

export default { plugins: [sveltekit(), corndog()] }
