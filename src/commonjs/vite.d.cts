import type plugin from './vite.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
