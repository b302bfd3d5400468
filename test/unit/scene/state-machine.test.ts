import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, it, vi } from 'vitest';
import { StateMachine } from '../../../src/scene/state-machine.js';

type State = 'menu' | 'playing' | 'over';

describe('StateMachine', () => {
  it('calls exit, enter and update in order, and keeps the time', () => {
    const log: string[] = [];
    const machine = new StateMachine<State>('menu')
      .onExit('menu', (to) => log.push(`exit to ${to}`))
      .onEnter('playing', (from) => log.push(`enter from ${from}`))
      .onUpdate('playing', (dt) => log.push(`update ${dt}`));
    machine.update(5);
    expect(machine.transition('playing')).toBe(true);
    machine.update(0.25);
    expect(log).toEqual(['exit to playing', 'enter from menu', 'update 0.25']);
    expect(machine.getStateTime()).toBe(0.25);
    expect(machine.getDebugInfo()).toMatchObject({ currentState: 'playing', stateTime: 0.25 });
    expect(machine.isInAnyState('menu', 'playing')).toBe(true);
    expect(machine.isInAnyState(['menu', 'over'])).toBe(false);
  });

  it('refuses what no rule allows, going back included', () => {
    const machine = new StateMachine<State>('menu').allowTransition('menu', 'playing');
    expect(machine.returnToPreviousState()).toBe(false);
    expect(machine.transition('over')).toBe(false);
    expect(machine.transition('playing')).toBe(true);
    expect(machine.returnToPreviousState()).toBe(false);
    machine.allowTransition('playing', ['over', 'menu']);
    expect(machine.returnToPreviousState()).toBe(true);
    expect(machine.isInState('menu')).toBe(true);
  });

  it('finishes one transition before the next that a callback asks for', () => {
    const log: string[] = [];
    const machine: StateMachine<State> = new StateMachine<State>('menu')
      .onExit('menu', () => machine.transition('over'))
      .onEnter('playing', () => log.push('playing'))
      .onEnter('over', (from) => log.push(`over from ${from}`));
    machine.transition('playing');
    expect(log).toEqual(['playing', 'over from playing']);
  });

  it('breaks a loop of transitions', () => {
    const onError = vi.fn();
    const machine: StateMachine<State> = new StateMachine<State>('menu', onError)
      .onEnter('playing', () => machine.transition('over'))
      .onEnter('over', () => machine.transition('playing'));
    machine.transition('playing');
    expect(String(onError.mock.calls)).toMatch(/loop between "over" and "playing"/);
    expect(machine.transition('menu')).toBe(true);
  });

  it('reports a throwing callback once and goes on', () => {
    const error = new Error('broken');
    const onError = vi.fn();
    const after = vi.fn();
    const machine = new StateMachine<State>('menu', onError)
      .onUpdate('menu', () => {
        throw error;
      })
      .onUpdate('menu', after);
    for (let i = 0; i < 60; i++) machine.update(1 / 60);
    expect(onError.mock.calls).toEqual([[error]]);
    expect(after).toHaveBeenCalledTimes(60);
  });

  it('makes a wrong state name a compile error', { timeout: 60_000 }, () => {
    const path = fileURLToPath(new URL('sample.ts', import.meta.url));
    const source = `import { StateMachine } from '../../../src/scene/state-machine.js';
      const machine = new StateMachine<'menu' | 'playing'>('menu');
      machine.onEnter('playing', () => {}).transition('playing');
      machine.transition('plaiyng');
      machine.allowTransition('menu', ['over']);`;
    const options = { strict: true, types: [], module: ts.ModuleKind.NodeNext };
    const host = ts.createCompilerHost(options);
    host.readFile = (name) => (name.endsWith('/sample.ts') ? source : ts.sys.readFile(name));
    const program = ts.createProgram([path], options, host);
    const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
    const blamed = errors.map(({ start = 0, length = 0 }) => source.slice(start, start + length));
    expect(blamed).toEqual(["'plaiyng'", "['over']"]);
  });
});
