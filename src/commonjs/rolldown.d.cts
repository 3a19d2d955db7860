import type plugin from './rolldown.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
