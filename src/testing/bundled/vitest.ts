// A small replacement for the `vitest` module, built from Vitest's own packages. It is used under Wine, where the
// bundler that Vitest needs does not load.
import {
  ASYMMETRIC_MATCHERS_OBJECT,
  chai,
  GLOBAL_EXPECT,
  getState,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  setState,
} from '@vitest/expect';
import { getCurrentTest, onTestFinished } from '@vitest/runner';

export { afterAll, afterEach, beforeAll, beforeEach, describe, onTestFinished, test } from '@vitest/runner';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const expect = (value, message?) => chai.expect(value, message).withTest(getCurrentTest());
Object.assign(expect, chai.expect, globalThis[ASYMMETRIC_MATCHERS_OBJECT], { getState: () => getState(expect) });
globalThis[GLOBAL_EXPECT] = expect;
setState({ assertionCalls: 0 }, expect);

export const vi = {
  stubEnv(name: string, value: string) {
    const before = process.env[name];
    process.env[name] = value;
    onTestFinished(() => {
      if (before === undefined) delete process.env[name];
      else process.env[name] = before;
    });
  },
};

expect.poll = (read) =>
  new Proxy(
    {},
    {
      get:
        (_, matcher) =>
        async (...args) => {
          for (let tries = 0; ; tries++) {
            try {
              return expect(await read())[matcher](...args);
            } catch (error) {
              if (tries === 200) throw error;
              await new Promise((resolve) => setTimeout(resolve, 50));
            }
          }
        },
    },
  );
