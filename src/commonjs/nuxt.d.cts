import type plugin from './nuxt.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
