/** Reading and saving a folder's manual order. A cause follows a sentence that says what failed. */
export const SAVED_ORDER = {
  'savedOrder.saved': 'Order saved to pages.yaml.',
  'savedOrder.notSaved': 'The order was not saved.',
  'savedOrder.cannotRead': 'Cannot read pages.yaml.',

  'savedOrder.cause.fileTooLarge': 'pages.yaml is larger than 32 MB, which is the limit.',
  'savedOrder.cause.orderTooLarge': 'The file pages.yaml would be too large. The limit is 32 MB or 1,000,000 names.',
  'savedOrder.cause.workflowsFolder':
    'OrderDir cannot create pages.yaml in “.github/workflows”, because GitHub would try to run it as a workflow.',
  'savedOrder.cause.changedWhileSaving': 'Another program changed pages.yaml at the same time. Try again.',
  'savedOrder.cause.locked': 'Another program is changing the order of this folder. Try again later.',
  'savedOrder.cause.changedSinceAction':
    'Another program or a later action has changed the order. Use “Earlier orders” to get an older order back.',
} as const;
