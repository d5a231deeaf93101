import { may, ROLES, type Caller } from '../../../src/service/access';

test.each([
  ['viewer', ['viewer']],
  ['reporter', ['viewer', 'reporter']],
  ['planner', ['viewer', 'reporter', 'planner']],
  ['admin', ['viewer', 'reporter', 'planner', 'admin']],
] as const)('a %s of one shop may act there as %j, and nowhere else', (role, allowed) => {
  const caller: Caller = { actor: 'key:hall', role, shops: ['north'] };
  const rolesIn = (shopId: string | null) => ROLES.filter((needed) => may(caller, needed, shopId));

  expect(rolesIn('north')).toEqual(allowed);
  expect([...rolesIn('North'), ...rolesIn('nor'), ...rolesIn(null)]).toEqual([]);
});

test('a caller of every shop may act in any one, and in all at once', () => {
  const caller: Caller = { actor: 'key:erp', role: 'planner', shops: null };

  expect([may(caller, 'planner', 'south'), may(caller, 'planner', null), may(caller, 'admin', null)]).toEqual([
    true,
    true,
    false,
  ]);
});
