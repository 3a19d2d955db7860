module.exports = require('./webpack.js').default
module.exports.default = module.exports
