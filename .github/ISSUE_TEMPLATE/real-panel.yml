# SPDX-License-Identifier: GPL-2.0
name: Report on a real panel
description: Say how the driver did on your module. That all is well is useful too.
body:
  - type: markdown
    attributes:
      value: Documentation/reporting.md has the five steps to try first.
  - type: dropdown
    id: outcome
    attributes:
      label: How did it go?
      options:
        - All is well
        - It works only with plain_addressing
        - The picture is wrong, or it flickers
        - It stays dark
    validations:
      required: true
  - type: input
    id: module
    attributes:
      label: The module
      description: Its name or a link to its shop page, and what is printed on it
    validations:
      required: true
  - type: textarea
    id: wiring
    attributes:
      label: The board, and how the module is wired to it
    validations:
      required: true
  - type: textarea
    id: doctor
    attributes:
      label: All that "sudo ssd13xx doctor" printed
      render: text
    validations:
      required: true
  - type: textarea
    id: test
    attributes:
      label: All that "sudo ssd13xx test" printed
      render: text
  - type: textarea
    id: more
    attributes:
      label: Anything else
      description: If the picture was wrong or flickered, please add a photograph.
