package v1alpha1

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// DaySearch says how a day is searched again.
type DaySearch struct {
	// Round counts the searches that were asked for, and is added to the plan's seed.
	// +optional
	// +kubebuilder:validation:Minimum=0
	Round int32 `json:"round,omitempty"`

	// TimeLimit replaces the plan's.
	// +optional
	TimeLimit Duration `json:"timeLimit,omitempty"`

	// ChangeCost replaces the plan's.
	// +optional
	ChangeCost *float64 `json:"changeCost,omitempty"`
}

// BoardState is the work in progress on a day's board. No change to it starts a run.
type BoardState struct {
	// Version counts the hand edits and publications.
	// +optional
	Version int64 `json:"version,omitempty"`

	// ChangedBy names who last changed the day on the board.
	// +optional
	ChangedBy string `json:"changedBy,omitempty"`

	// Reports are what drivers, dispatchers and programs have reported, in order.
	// +optional
	// +listType=atomic
	Reports []Report `json:"reports,omitempty"`

	// Edited are routes that were changed by hand. They are shown in place of their run's result.
	// +optional
	Edited *GivenRoutes `json:"edited,omitempty"`

	// Undo holds the steps back through the hand edits, each as gzipped JSON.
	// +optional
	// +listType=atomic
	Undo [][]byte `json:"undo,omitempty"`

	// Redo holds the steps that were undone.
	// +optional
	// +listType=atomic
	Redo [][]byte `json:"redo,omitempty"`

	// EditedSincePublished is set from a hand edit until the next publication.
	// +optional
	EditedSincePublished bool `json:"editedSincePublished,omitempty"`

	// Start are the routes that a re-plan starts from, in place of their run's result.
	// +optional
	Start *GivenRoutes `json:"start,omitempty"`

	// Islands replaces the plan's spec.islands.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Islands *int32 `json:"islands,omitempty"`

	// Stop ends a run early, with its best routes.
	// +optional
	Stop *EarlyStop `json:"stop,omitempty"`

	// Published says which routes the drivers have.
	// +optional
	Published *Publication `json:"published,omitempty"`

	// Revoked counts the times that the drivers' links were revoked.
	// +optional
	Revoked int64 `json:"revoked,omitempty"`
}

// EarlyStop is a deadline for one run.
type EarlyStop struct {
	// Run is its status.run.
	// +required
	Run string `json:"run"`

	// Time is when it ends.
	// +required
	Time metav1.Time `json:"time"`
}

// StopOf returns when a board, which may be nil, ends a run, or zero.
func (b *BoardState) StopOf(run string) time.Time {
	if b == nil || b.Stop == nil || b.Stop.Run != run {
		return time.Time{}
	}
	return b.Stop.Time.Time
}

// Report is an event or an amendment. A re-plan on the board adds it to the day.
type Report struct {
	// ID is unique among the day's reports, so that one that is sent twice counts once.
	// +required
	// +kubebuilder:validation:MaxLength=512
	ID string `json:"id"`

	// By names who sent it.
	// +optional
	By string `json:"by,omitempty"`

	// Event is unset for an amendment.
	// +optional
	Event *Event `json:"event,omitempty"`

	// Amendment is unset for an event.
	// +optional
	Amendment *Amendment `json:"amendment,omitempty"`

	// Planned is set once a re-plan has added it to the day.
	// +optional
	Planned bool `json:"planned,omitempty"`
}

// GivenRoutes stand in for the result of a run when the next one starts.
type GivenRoutes struct {
	// Run is that status.run.
	// +required
	Run string `json:"run"`

	// Packed is a result as gzipped JSON.
	// +required
	Packed []byte `json:"packed"`
}

// Publication is the routes that the drivers were given.
type Publication struct {
	// Revision is the result.revision of the routes.
	// +required
	// +kubebuilder:validation:Minimum=1
	Revision int32 `json:"revision"`

	// Time is when they were published.
	// +required
	Time metav1.Time `json:"time"`

	// By names who published them.
	// +optional
	By string `json:"by,omitempty"`

	// Stamp stands for the routes.
	// +required
	Stamp string `json:"stamp"`

	// Kept names the copy of the routes, with their stops and their fleet.
	// +required
	Kept string `json:"kept"`
}
