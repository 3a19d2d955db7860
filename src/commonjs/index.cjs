module.exports = require('./index.js').default
module.exports.default = module.exports
module.exports.defineConfig = require('./index.js').defineConfig
