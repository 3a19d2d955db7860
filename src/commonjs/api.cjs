const api = require('./api.js')
exports.buildSite = api.buildSite
exports.compare = api.compare
exports.defineConfig = api.defineConfig
exports.extract = api.extract
exports.parse = api.parse
exports.render = api.render
