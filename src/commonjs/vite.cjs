module.exports = require('./vite.js').default
module.exports.default = module.exports
