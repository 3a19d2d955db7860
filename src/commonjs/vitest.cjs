module.exports = require('./vitest.js').default
module.exports.default = module.exports
