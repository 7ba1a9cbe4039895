import everything from './jest.config.js';

export default { ...everything, testPathIgnorePatterns: ['\\.slow\\.test\\.ts$'] };
