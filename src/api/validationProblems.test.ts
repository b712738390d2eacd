import { expect, it } from 'vitest'
import { PromptRejectedError } from './errors'
import { validationProblems } from './validationProblems'

const tooSmall = { message: 'Too small', details: 'steps', extra_info: { input_name: 'steps' } }
const summary = { type: 'prompt_outputs_failed_validation', message: 'Failed' }

it('lists each fault once, without the summary', () => {
  const nodeErrors = { '5:3': { errors: [tooSmall, { message: 'Odd' }] } }
  const expected = [
    { executionId: '5:3', inputName: 'steps', message: 'Too small: steps' },
    { executionId: '5:3', message: 'Odd' },
  ]
  expect(validationProblems(nodeErrors)).toEqual(expected)
  expect(validationProblems(new PromptRejectedError(summary, nodeErrors))).toEqual(expected)
})

it('keeps the summary when the nodes say nothing', () => {
  const rejection = new PromptRejectedError(summary, { 1: null, 2: { errors: 'none' } })
  expect(validationProblems(rejection)).toEqual([{ message: 'Failed' }])
})

it('puts an error of the whole prompt on the node that it names', () => {
  const rejection = new PromptRejectedError({ message: 'Missing', extra_info: { node_id: 1 } }, {})
  expect(validationProblems(rejection)).toEqual([{ executionId: '1', message: 'Missing' }])
})
