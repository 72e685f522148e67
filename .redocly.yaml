extends: [recommended-strict]
rules:
  # The probes cannot be refused.
  operation-4xx-response: off
  # Progress is the data of an event, which OpenAPI 3.1 can only mention.
  no-unused-components: off
