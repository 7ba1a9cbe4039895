import { describeUnless } from '../support/needs.js';
import { testEngine } from './engine-expectations.js';
import { inNode, missingDawnAdapter } from './places.js';

describeUnless(missingDawnAdapter(), 'the engine on webgpu in Node', () => testEngine(inNode, 'webgpu'));
