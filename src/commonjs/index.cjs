module.exports = require('./index.js').default
module.exports.default = module.exports
