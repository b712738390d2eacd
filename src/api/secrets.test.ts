import { expect, test } from 'vitest'
import { secretsIn, withoutSecrets } from './secrets'

test('finds the secrets on a command line', () => {
  const argv = ['main.py', '--uri=amqp://ada:h@nter2@broker/v']
  const flags = ['--hf-token', 'hf_abc', '--api-key=k3y!', '--multi-user', '--no-auth', '--cpu', 7]
  expect(secretsIn({ system: { argv: [...argv, ...flags] } })).toEqual([
    'h@nter2',
    'hf_abc',
    'k3y!',
  ])
  expect(secretsIn(undefined)).toEqual([])
})

test('hides secrets and the passwords of URLs, and nothing else', () => {
  const text = 'key sk-123 at amqp://ada:hunter2@broker:5672/, see http://host:8188/a@b'
  expect(withoutSecrets(text, ['sk-123', '', undefined, 'a'])).toBe(
    'key ••• at amqp://ada:•••@broker:5672/, see http://host:8188/a@b',
  )
})
