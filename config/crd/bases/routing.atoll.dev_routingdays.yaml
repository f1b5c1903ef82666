---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: routingdays.routing.atoll.dev
spec:
  group: routing.atoll.dev
  names:
    categories:
    - atoll
    kind: RoutingDay
    listKind: RoutingDayList
    plural: routingdays
    shortNames:
    - rday
    singular: routingday
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.plan
      name: Plan
      type: string
    - jsonPath: .spec.date
      name: Date
      type: string
    - jsonPath: .spec.now
      name: Now
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          RoutingDay holds what has happened during one day of a plan. The operator lays it over the plan's
          spec while the two have the same date. It belongs to the depot, and is never kept in Git.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec names the plan and its date, and says how far the day
              has come.
            properties:
              date:
                description: Date is that plan's spec.date, such as "2026-03-16".
                maxLength: 10
                pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}$
                type: string
              events:
                description: Events count beside those of the plan.
                items:
                  description: Event is something that has happened during the day.
                    It is a fact, and is never judged.
                  properties:
                    at:
                      description: at is when it happened.
                      maxLength: 32
                      type: string
                    kind:
                      description: kind is Left (the depot), Served (and left a stop),
                        Back (at the depot) or Held (where it is).
                      maxLength: 32
                      type: string
                    orders:
                      description: orders says what was handled of each order that
                        fell short of the plan, in place of quantity.
                      items:
                        description: OrderPart is what one visit handles of one order.
                        properties:
                          id:
                            description: id is the id of the order.
                            maxLength: 128
                            type: string
                          pickup:
                            description: pickup is the part of the order's pickup,
                              or of a transfer's demand, that is collected. Unset
                              is none.
                            type: number
                          quantity:
                            description: quantity is the part of the order's demand
                              that is delivered. Unset is none.
                            type: number
                        required:
                        - id
                        type: object
                      maxItems: 1000
                      type: array
                      x-kubernetes-list-type: atomic
                    quantity:
                      description: quantity is what the stop took, if that was less
                        than planned; 0 is a refusal of all. Unset is all.
                      type: number
                    stop:
                      description: stop is the id of the stop that was served.
                      maxLength: 128
                      type: string
                    trip:
                      description: trip is the id of the trip that left, served or
                        came back.
                      maxLength: 128
                      type: string
                    until:
                      description: until is when a held vehicle can go on. Unset,
                        it is out for the rest of the day.
                      maxLength: 32
                      type: string
                    vehicle:
                      description: vehicle names the vehicle that is held.
                      maxLength: 256
                      type: string
                  required:
                  - at
                  - kind
                  type: object
                maxItems: 100000
                type: array
                x-kubernetes-list-type: atomic
              lockedRoutes:
                description: LockedRoutes are locked beside those that the plan locks.
                items:
                  maxLength: 128
                  type: string
                maxItems: 10000
                type: array
                x-kubernetes-list-type: atomic
              now:
                description: Now is the time of the last re-plan. If the plan has
                  a now too, the later one counts.
                maxLength: 32
                type: string
              plan:
                description: Plan is the name of a RoutingPlan in the same namespace.
                maxLength: 242
                type: string
              refresh:
                description: Refresh does what the plan's own refresh does.
                maxLength: 128
                type: string
            required:
            - date
            - plan
            type: object
        required:
        - spec
        type: object
        x-kubernetes-validations:
        - message: the name must be spec.plan, a hyphen and spec.date
          rule: self.metadata.name == self.spec.plan + '-' + self.spec.date
    served: true
    storage: true
    subresources: {}
