import type plugin from './rsbuild.js' with { 'resolution-mode': 'import' }

declare const corndog: typeof plugin
export = corndog
