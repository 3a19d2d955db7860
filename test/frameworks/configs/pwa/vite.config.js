import corndog from 'unplugin-corndog/vite'
import { VitePWA } from 'vite-plugin-pwa'

const workbox = { globIgnores: ['docs/**'], navigateFallbackDenylist: [/^\/docs(\/|$)/] }

export default { plugins: [VitePWA({ workbox }), corndog()] }
