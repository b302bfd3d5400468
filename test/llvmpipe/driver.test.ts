import { expect } from 'chai';
import { driver } from '../browser/support/driver.js';

it('draws WebGL with llvmpipe', () => {
  expect(driver).to.contain('llvmpipe');
});
