import type plugin from './astro.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
